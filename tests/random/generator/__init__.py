"""Seeded, well-typed programs, each spelled twice: as Wye with all its sugar, and as plain Rust.

The modules follow the grammar, so `expressions`, `conditions`, `branches` and `statements` call one another.
"""
