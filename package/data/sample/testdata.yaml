on_reject: continue
grader_flags: first_error
output_validator_flags: points=0
range: 0 0
