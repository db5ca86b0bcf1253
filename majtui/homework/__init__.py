"""Homework: deal a sheet to each student on a roster, and mark the work that they hand in.

A sheet is one student's questions, and a form is the table in which they type their answers. The
manifest records every sheet with its answers. An LMS is a learning management system, such as
Moodle. Work is held when its mark is not sure: it gets no grade until the lecturer marks it by
hand.
"""
