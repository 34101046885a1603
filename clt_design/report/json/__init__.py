"""The results as JSON, which is always in English."""
