- id: strfit
  name: strfit
  description: Checks that the strings in the changed C files fit their buffers.
  entry: strfit check
  language: node
  files: \.c$
  require_serial: true

- id: strfit-all
  name: strfit (whole project)
  description: Checks the whole project when any C file or header changes, since a change can break another file.
  entry: strfit check
  language: node
  files: \.[ch]$
  pass_filenames: false
