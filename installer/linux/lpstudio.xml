<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lpstudio">
    <comment>LP Studio problem</comment>
    <sub-class-of type="text/plain"/>
    <icon name="lpstudio"/>
    <glob pattern="*.lps"/>
    <magic>
      <match type="string" offset="0" value="# LP Studio\nformat"/>
    </magic>
  </mime-type>
</mime-info>
