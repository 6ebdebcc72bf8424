# The task was adapted: the statement, the graders and the validators were written anew, and the
# tests are new. They are not those of the contest.
name: Magic Show
uuid: 6f1d0a52-3c7e-4b19-9a44-d2b8e5c07f31
author: Johan Sannemo
source: Programmeringsolympiaden, KATT 2016 (adapted, with new tests)
rights_owner: Programmeringsolympiaden
license: cc by-sa
type: scoring
validation: custom score
# The limit is this many times what submissions/accepted/every_trick.cpp takes.
limits:
  time_multiplier: 3
grading:
  show_test_data_groups: true
