"""The port standard (1999), as Technical Note of the Port and Harbour Research Institute No. 943 gives it."""
