"""The building blocks of the steam and water networks, which components hand to the solver."""
