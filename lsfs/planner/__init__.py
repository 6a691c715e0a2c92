"""What a planner gets from a result: a short list of choices, and files to hand on."""
