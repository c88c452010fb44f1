"""All that people read, in Russian and English: messages, and a course's terms, formulas and steps written out."""
