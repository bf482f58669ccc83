"""What is said of a part beside its checks: advice, the grade of alignment, and how to fit it."""
