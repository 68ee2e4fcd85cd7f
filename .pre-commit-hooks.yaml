# `files` lets every name through that a grammar may have; --only-grammars then decides by content.
- id: normalform-check
  name: normalform check
  description: Find cycles, useless rules and breaches of a normal form in context-free grammars.
  entry: normalform check --only-grammars
  language: python
  files: &grammars '(?i)\.(grammar|cfg|cnf|txt|pcfg|fcfg|gr|jff|jflap|bnf|ebnf|iso-ebnf|wsn|abnf|gbnf|lark|g4|y|yy|ypp)$'
  require_serial: true
- id: normalform-format
  name: normalform format
  description: Tidy the layout of context-free grammars.
  entry: normalform format --only-grammars
  language: python
  files: *grammars
  require_serial: true
