"""The comparison game: the best that any algorithm can do, and an adversary that forces it."""
