"""The legality and cost of a plan, judged apart from the engine that made it."""
