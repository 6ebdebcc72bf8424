on_reject: break
grader_flags: min
input_validator_flags: --group 4
output_validator_flags: points=40
range: 0 40
