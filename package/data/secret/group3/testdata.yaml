on_reject: break
grader_flags: min
input_validator_flags: --group 3
output_validator_flags: points=20
range: 0 20
