"""Finding copied notes. The stages: `profile`, `index`, `population`, `evidence`, `levels`, `clusters`, `pages`."""
