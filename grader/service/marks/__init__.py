"""From stored results and decisions to the figures that pages and exports show."""
