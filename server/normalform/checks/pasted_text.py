from normalform.checks.reading_problems import problem_check, remedies

CHECK = problem_check(
    "pasted-text",
    "info",
    "Signs from slides, a PDF or LaTeX that are read as their plain forms.",
    "Mathematical italics, subscripts, the Symbol font, look-alike bars and primes, no-break spaces, bullets and LaTeX "
    "commands all read as you would expect, but other tools will stumble on them. `--fix` replaces them.",
    "S \\rightarrow A A \\mid \\varepsilon\nA \\rightarrow a\n",
)._replace(safe_fix=lambda context, problems: remedies(context, problems[0])[0])
