from normalform.cli import main

main()
