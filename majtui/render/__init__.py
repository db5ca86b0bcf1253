"""Draw words and pictures as terminal cells, or as shapes for a page or a figure."""
