from calcs.cli import main

main()
