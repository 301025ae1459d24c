from dplete.cli.main import run

run()
