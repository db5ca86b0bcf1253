"""Ways to cost any algorithm. Each uses a kernel or a formula if there is one, and names none."""
