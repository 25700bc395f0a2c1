"""What the solver and the components record: results, their workings, assumptions and balance terms."""
