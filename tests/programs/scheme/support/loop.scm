#lang sicp
(#%require "loop.scm")
