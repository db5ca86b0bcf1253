"""Banks of questions, for an LMS to deal and mark."""
