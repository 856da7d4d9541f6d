//! A pasted continued fraction: whether it converges, its value and its errors.
