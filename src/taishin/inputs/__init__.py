"""What the engineer gives, and the readers of their files."""
