"""Responses held against limits. They take plain numbers and arrays, so they serve any model."""
