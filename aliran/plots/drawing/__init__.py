"""How every chart is drawn: its sheet, its colours and its marks."""
