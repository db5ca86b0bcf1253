"""Mathematics that several algorithms share: a random walk, binomials, and derivations."""
