"""The names that a file may use, in English and Japanese, and how they are matched."""
