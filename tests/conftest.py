import gc

from hypothesis import settings

# As the commands do: most of what the collector would sweep lives to the end.
gc.set_threshold(100_000)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")
