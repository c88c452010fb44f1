"""What people and programs are given. Each output is made from results alone, and decides nothing."""
