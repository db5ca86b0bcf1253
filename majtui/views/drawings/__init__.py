"""The pictures of the algorithms, with one `Drawing` in each module."""
