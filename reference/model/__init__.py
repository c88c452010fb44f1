"""What a course is made of: steps, formulas, tables, rules and admissible sets."""
