name: Magic Show
uuid: 6f1d0a52-3c7e-4b19-9a44-d2b8e5c07f31
author: Johan Sannemo
source: Programmeringsolympiaden, KATT 2016
rights_owner: Programmeringsolympiaden
license: cc by-sa
type: scoring
validation: custom score
grading:
  show_test_data_groups: true
