# frozen_string_literal: true

# The name that newer versions of Eilmer give their library.
require_relative '../eilmer/gas'
