"""What the output formats show: the summary, the ranking, tables and schedules."""
