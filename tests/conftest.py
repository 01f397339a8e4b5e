import os

from hypothesis import settings

from calcs.process import tune_process

tune_process()

# An unforeseen exception should fail a test with its traceback, not pass as an error message.
os.environ["CALCSHEET_DEBUG"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
