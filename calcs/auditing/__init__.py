"""Claimed values held against computed ones."""
