# openevolve-run latin.py evaluate.py --config openevolve.yaml --api-base URL --primary-model NAME
max_iterations: 100
diff_based_evolution: true
max_code_length: 30000
prompt:
  system_message: >-
    You are a combinatorialist. Improve the function between the EVOLVE-BLOCK marks, and keep its
    signature. The artifact "failures" lists the smallest objects on which it fails.
  include_artifacts: true
evaluator:
  cascade_evaluation: false
  timeout: 600
