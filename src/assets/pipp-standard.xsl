<!-- The stylesheet that Pipp sites import as pipp-core.xsl. A site's own rules win over these by import precedence. -->
<xsl:stylesheet
    version="1.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:pipp="http://pajhome.org.uk/web/pipp/xml-namespace"
    extension-element-prefixes="pipp">

  <xsl:template match="@* | *">
    <xsl:copy><xsl:apply-templates select="@* | * | text()"/></xsl:copy>
  </xsl:template>

  <xsl:template match="pipp">
    <xsl:for-each select="*[not(self::body)]">
      <xsl:value-of select="pipp:export(name(), text()[1])"/>
    </xsl:for-each>
    <xsl:if test="not(link)"><xsl:value-of select="pipp:export('link', pipp:file-name())"/></xsl:if>
    <xsl:apply-templates select="body"/>
  </xsl:template>

  <xsl:template match="pipp-child"><xsl:value-of select="pipp:child(@src)"/></xsl:template>

  <xsl:template match="pipp-file"><xsl:value-of select="pipp:file(@src)"/></xsl:template>

  <xsl:template match="pipp-child-file"><xsl:value-of select="pipp:child-file(@src, @title)"/></xsl:template>

  <xsl:template match="pipp-code">
    <xsl:value-of select="pipp:code(@src, text()[1], @lexer, @docss)" disable-output-escaping="yes"/>
  </xsl:template>

  <xsl:template match="pipp-map-view">
    <xsl:value-of select="pipp:map-view(@src)" disable-output-escaping="yes"/>
  </xsl:template>

  <xsl:template match="pipp-img" name="pipp-img">
    <xsl:value-of select="pipp:file(@src)"/>
    <xsl:variable name="picture">
      <!-- The page's own attributes come last, and so replace these. -->
      <img width="{pipp:image-width(@src)}" height="{pipp:image-height(@src)}" alt="">
        <xsl:apply-templates select="@*[name() != 'nolink']"/>
      </img>
    </xsl:variable>
    <xsl:variable name="comment" select="pipp:jpeg-comment(@src)"/>
    <xsl:choose>
      <xsl:when test="@nolink or not(starts-with($comment, 'http'))"><xsl:copy-of select="$picture"/></xsl:when>
      <xsl:otherwise><a href="{$comment}"><xsl:copy-of select="$picture"/></a></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="pipp-thumb">
    <xsl:value-of select="pipp:file(@src)"/>
    <xsl:variable name="small" select="pipp:thumbnail(@src, @width, @height)"/>
    <a href="{@src}">
      <img src="{$small}" width="{pipp:image-width($small)}" height="{pipp:image-height($small)}">
        <xsl:apply-templates select="@*[name() != 'src' and name() != 'width' and name() != 'height']"/>
      </img>
    </a>
  </xsl:template>
</xsl:stylesheet>
