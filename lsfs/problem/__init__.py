"""The lot-streaming flow shop: instances, objectives and timetables."""
