"""What a page is made of, whatever it says."""
