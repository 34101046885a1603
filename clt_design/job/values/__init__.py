"""The values that a job's fields hold, as people write them: numbers, dates, layups, product names, logos."""
