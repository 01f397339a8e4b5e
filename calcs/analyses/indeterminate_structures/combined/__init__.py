"""Any structure under load cases, combinations and moving loads, on one sheet."""
