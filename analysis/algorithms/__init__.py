"""A folder for each algorithm, with everything mathematical about it. They see only `same`."""
