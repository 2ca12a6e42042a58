"""The sums behind the factor of one surface, for a reader to repeat. No search uses them."""
