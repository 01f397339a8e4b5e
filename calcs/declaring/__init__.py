"""What an analysis declares, and the checked inputs that it is handed."""
