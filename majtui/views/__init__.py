"""States turned into words and drawings, for the app, the text and the pages."""
