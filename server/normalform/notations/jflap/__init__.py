"""JFLAP's grammar files, in the schema of versions 4 to 7 and in that of version 8."""

from normalform.notations.jflap.reader import read_jflap
from normalform.notations.jflap.writer import Jflap8Writer, JflapWriter
from normalform.notations.source import Notation

NOTATION = Notation("jflap", read_jflap, JflapWriter, comment=("<!--", "-->"), default_form="cnf", tool="JFLAP")
VERSION_8 = NOTATION._replace(writer=Jflap8Writer)
