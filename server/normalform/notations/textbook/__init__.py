"""The notation of textbooks and homework, read as a teacher would read it."""

from normalform.notations.source import Notation
from normalform.notations.textbook.reader import read_textbook
from normalform.notations.textbook.writer import TextbookWriter

NOTATION = Notation("textbook", read_textbook, TextbookWriter, default_form="cnf")
