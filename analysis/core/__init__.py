"""What every algorithm and engine shares. It uses the standard library alone."""
