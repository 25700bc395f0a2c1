"""What every component type declares, and what it may ask of the stages that call it."""
