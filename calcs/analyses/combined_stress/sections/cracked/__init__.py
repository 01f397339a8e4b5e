"""Sections that carry no tension, plain and with bars."""
